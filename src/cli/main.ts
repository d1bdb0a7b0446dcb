#!/usr/bin/env node
import { readEnvironment } from '../config.js';
import { runProgram } from './program.js';

const { stdin, stdout, stderr } = process;

// A reader such as `head` may leave before the output ends.
stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const status = await runProgram(process.argv.slice(2), { stdin, stdout, stderr, readEnvironment });

// A server that failed to start may still hold the process open.
if (status !== 0) process.exit(status);
