import { encodeDot } from '../encode/dot.js';

export const dynamic = 'force-dynamic';

export async function GET() {
  return new Response(await encodeDot(), { headers: { 'Content-Type': 'image/gif' } });
}
