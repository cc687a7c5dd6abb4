#!/usr/bin/env node
// Old versions of Node must be able to parse this file, so that they get as far as the message.
import { readFileSync } from 'node:fs';
import module from 'node:module';

const needed = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).engines.node.slice(2);

if (process.versions.node.localeCompare(needed, 'en', { numeric: true }) < 0) {
  console.error(`Lectern needs Node ${needed} or later, and this is Node ${process.versions.node}.`);
  console.error('Install a newer one from https://nodejs.org, or add it to this project: npm install -D node@24');
  process.exit(2);
}

// Worker threads take the folder from the environment.
const { directory } = module.enableCompileCache();
if (directory) process.env.NODE_COMPILE_CACHE = directory;
import('../lib/cli/main.js');
