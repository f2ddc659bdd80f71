#!/usr/bin/env node
await import(process.argv[2] === 'play' ? '../dist/cli-play.js' : '../dist/cli.js');
