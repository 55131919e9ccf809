import { InputError } from '@screen/core';

const SYSTEM_REASONS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such folder',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission denied',
  ELOOP: 'its links go round in a circle',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function firstLine(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n')[0];
}

/** A failure of the file system as one plain line; any other error as it is. */
export function fileError(error: unknown, verb: 'read' | 'write', path: string): unknown {
  if (!(error instanceof Error && 'syscall' in error)) return error;
  const reason = SYSTEM_REASONS[errorCode(error) ?? ''] ?? firstLine(error);
  return new InputError(`cannot ${verb} ${JSON.stringify(path)}: ${reason}`);
}
