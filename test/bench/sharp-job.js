// node sharp-job.js input output [width]: the script that a user of sharp would write.
import sharp from 'sharp';

const [input, output, width] = process.argv.slice(2);
const image = sharp(input, { animated: true, limitInputPixels: false });
await (width ? image.resize({ width: Number(width) }) : image).toFile(output);
