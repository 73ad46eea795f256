// Node's test files share a few processes, since starting one for each takes longer than most of them run.
// Each file still gets its own copy of our modules, with their caches and pools empty.
import { vi } from 'vitest';

vi.resetModules();
