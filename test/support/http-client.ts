import { connect } from 'node:net';

/** Posts to a local server as a browser does, which listens only once it has sent everything. Gives the whole answer. */
export async function sendWhole(port, body) {
  const socket = connect(port, '127.0.0.1');
  socket.write(`POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: ${body.length}\r\n\r\n`);
  await new Promise((resolve, reject) => socket.on('error', reject).write(body, resolve));
  let answer = '';
  for await (const chunk of socket) {
    answer += chunk;
    if (answer.endsWith('\r\n0\r\n\r\n')) break;
  }
  return answer;
}
