import type { CreateWriter } from '../encode/format-writer.ts';

export declare const createBmpWriter: CreateWriter;
