import type { CreateWriter } from '../encode/format-writer.ts';

export declare const createJp2Writer: CreateWriter;
