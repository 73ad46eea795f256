import type { CreateWriter } from '../encode/format-writer.ts';

export declare const createIcoWriter: CreateWriter;
