// node test/video/make-clips.js: writes the clips in `clips` again, with the ffmpeg on the PATH.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { clearFrame, numberedFrame } from './numbered.js';

const path = (name) => join(import.meta.dirname, 'clips', name);
const PLAIN = '-fflags +bitexact -flags +bitexact -map_metadata -1';

function ffmpeg(name, options, input) {
  const words = `${options} ${PLAIN}`.split(' ').map((word) => (word.startsWith('@') ? path(word.slice(1)) : word));
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...words, path(name)], { input });
}

/** Frames 0 and up, at 25 a second. */
function write(name, options, { count = 60, width = 128, height = 96, input = '', draw = numberedFrame } = {}) {
  const frames = Array.from({ length: count }, (_, number) => draw(number, { width, height }).data);
  const raw = `-f rawvideo -pix_fmt rgba -s ${width}x${height} -r 25 -i -${input}`;
  ffmpeg(name, `${raw} -pix_fmt yuv420p ${options}`, Buffer.concat(frames.map((data) => Buffer.from(data.buffer))));
}

const h264 = (more = '') => `-c:v libx264 -x264-params keyint=20:scenecut=0:bframes=3:b-adapt=0${more}`;
const tagged = (matrix, range = 'tv', tag = matrix) =>
  `-vf scale=out_color_matrix=${matrix}:out_range=${range} -colorspace ${tag} -color_range ${range} ` +
  '-color_primaries bt709 -color_trc bt709';
const FEW = { count: 3 };

write('b-frames.mp4', `${h264()} ${tagged('bt709')} -movflags +faststart`);
write('index-last.mp4', `${h264()} -c:a aac -b:a 8k`, { input: ' -f lavfi -t 2 -i anullsrc=r=8000:cl=mono' });
write('open-runs.mp4', h264(':open-gop=1'));
write('fragments.mp4', `${h264()} -movflags frag_keyframe+empty_moov`);
write('uneven.mp4', `${h264(':bframes=0')} -vf select=not(between(mod(n\\,10)\\,1\\,4)) -fps_mode vfr`);
write('vp9.webm', `-c:v libvpx-vp9 -g 20 -crf 30 -b:v 0 -cluster_time_limit 300 ${tagged('bt709')}`);
write('vp8.webm', '-c:v libvpx -g 20 -crf 10 -b:v 200k');
write('av1.mp4', '-c:v libaom-av1 -g 20 -cpu-used 8 -crf 30');
write('hevc.mp4', '-c:v libx265 -x265-params log-level=none:info=0 -tag:v hvc1', FEW);
write('mpeg4.mp4', '-c:v mpeg4', FEW);
write('bt601.mp4', `${h264()} ${tagged('bt601', 'tv', 'smpte170m')}`, FEW);
write('full-range.mp4', `${h264()} ${tagged('bt709', 'pc')}`, FEW);
write('matrix-only.mp4', `${h264()} -colorspace bt709`, FEW);
write('untagged-720p.mp4', h264(), { ...FEW, width: 1280, height: 720 });
write('wide-pixels.mp4', `${h264()} -vf setsar=2`, FEW);
ffmpeg('sound.mp4', '-f lavfi -i anullsrc=r=8000:cl=mono -t 0.2 -c:a aac -b:a 8k');
for (const degrees of [90, 180, 270]) {
  ffmpeg(`turned-${degrees}.mp4`, `-i @bt601.mp4 -c copy -metadata:s:v rotate=${degrees}`);
}

// Its picture is renewed strip by strip, so only the first frame stands alone, and the cut drops that.
write('refreshed.mp4', h264(':bframes=0:intra-refresh=1'));
ffmpeg('no-key-frame.mp4', '-ss 1.3 -i @refreshed.mp4 -c copy');
rmSync(path('refreshed.mp4'));

// A copy that starts between key frames gets an edit list. Its one edit is then shortened, as a phone's trim does.
ffmpeg('edited.mp4', '-ss 0.28 -i @b-frames.mp4 -c copy');
const edited = readFileSync(path('edited.mp4'));
edited.writeUint32BE(1600, edited.indexOf('elst') + 12);
writeFileSync(path('edited.mp4'), edited);

// One second of picture beside three of sound. Neither a fragmented MP4 nor a live WebM states its length.
const SOUND = { count: 25, input: ' -f lavfi -t 3 -i anullsrc=r=8000:cl=mono' };
const [AAC, OPUS] = ['-c:a aac -b:a 8k', '-c:a libopus -b:a 6k -frame_duration 60'];
const LATE = '-vf setpts=PTS+1/TB -fps_mode passthrough';
write('long-sound.mp4', `${h264()} ${AAC}`, SOUND);
write('long-sound.webm', `-c:v libvpx ${OPUS}`, SOUND);
ffmpeg('long-sound-fragments.mp4', '-i @long-sound.mp4 -c copy -movflags frag_keyframe+delay_moov');
ffmpeg('long-sound-live.webm', '-i @long-sound.webm -c copy -live 1');
write('late-picture.mp4', `${h264()} ${AAC} ${LATE}`, SOUND);
write('late-picture.webm', `-c:v libvpx ${OPUS} ${LATE}`, SOUND);
// A piece of a longer recording, whose times start at ten seconds.
ffmpeg('late-start.webm', '-i @vp8.webm -c copy -output_ts_offset 10');
// Three frames, which start at 0, 4 and 4.96 seconds.
write(
  'long-frame.mp4',
  `${h264(':bframes=0')} -vf select=not(between(n\\,1\\,99)+between(n\\,101\\,123)) -fps_mode vfr`,
  {
    count: 125,
  },
);

const CLEAR = { count: 40, draw: clearFrame };
const ALPHA = '-pix_fmt yuva420p -auto-alt-ref 0 -crf 4 -b:v 1M';
write('clear-vp8.webm', `-c:v libvpx -g 20 ${ALPHA}`, CLEAR);
write('clear-vp9.webm', `-c:v libvpx-vp9 -g 20 ${ALPHA}`, CLEAR);
write('clear-long-run.webm', `-c:v libvpx -g 30 ${ALPHA}`, CLEAR);
