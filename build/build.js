// npm runs this before it packs the project, also for an install from a git URL.
import { build, install } from './prepare.js';

// During an install the packages are there, but npm has not yet said so.
if (process.env.npm_command === 'pack') install();
build();
