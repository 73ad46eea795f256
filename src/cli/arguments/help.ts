/** It fits a screen of 80 by 24, with a line left for the prompt. */
export const HELP = `\
Examples:
  animated-image-kit in.gif -o out.gif                   smaller, with no loss
  animated-image-kit in.gif -o out.webp --width 320 --trim 0.5-2 --max-size 500k
  animated-image-kit frames/*.png --fps 25 -o out.gif    join, in natural order
  animated-image-kit in.gif -o frames/%03d.png           one file a frame
  animated-image-kit info in.gif --json                  size, frames, duration

Edits, in the order in which they apply:
  --fps 25              every frame lasts 1/25 s   --trim 0.5-2   in seconds
  --speed 2             twice as fast              --reverse      play backward
  --crop x,y,w,h        in the input's pixels      --rotate 90    clockwise
  --flip horizontal     or vertical                --width 320, --height 240
  --fit inside          or cover, or fill          --filter nearest
  --pad 320x240         centre in a larger box     --background '#fff'
  --overlay logo.png    with --position bottom-right (or x,y) and --opacity 0.5
Output:
  -o, --output out.gif  gif, webp, png, jpg and more; - is standard output
  --format gif          in place of the extension  --force        replace files
  --quality 0.8         from 0 to 1                --lossless     in WebP, GIF
  --colors 64           from 2 to 256              --max-size 500k
  --loop 3              plays; 0 is forever        --sheet, with --columns 4
  --preset slack-emoji  or discord-emoji, discord-sticker, whatsapp-sticker
`;
