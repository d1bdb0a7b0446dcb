import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';

const SIZE = 32 * 1024 * 1024;

/** A folder that can run out of room: a small tmpfs, or where mounting is not permitted, a limit on a process's files. */
export function smallDisk() {
  const folder = mkdtempSync(join(tmpdir(), 'usher-disk-'));
  const ballast = join(folder, 'ballast');
  const isMounted = spawnSync('mount', ['-t', 'tmpfs', '-o', `size=${SIZE}`, 'tmpfs', folder]).status === 0;
  const limit = (pid: number, size: string) => execFileSync('prlimit', [`--pid=${pid}`, `--fsize=${size}:`]);

  onTestFinished(() => {
    if (isMounted) execFileSync('umount', [folder]);
    rmSync(folder, { recursive: true });
  });

  return {
    folder,
    kind: isMounted ? 'a tmpfs' : 'a file-size limit',

    fill(pid: number) {
      if (isMounted) expect(() => writeFileSync(ballast, Buffer.alloc(SIZE))).toThrow('ENOSPC');
      else limit(pid, '1');
    },

    clear(pid: number) {
      if (isMounted) rmSync(ballast);
      else limit(pid, 'unlimited');
    },
  };
}
