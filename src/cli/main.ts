#!/usr/bin/env node
import { Command } from 'commander';

interface CommandModule {
  define(command: Command): void;
}

const program = new Command('jarbind');
const name = process.argv[2] ?? '';
const loaded = (await import(`./commands/${name}.ts`)) as CommandModule;
loaded.define(program.command(name));
await program.parseAsync();
