import { existsSync } from 'node:fs';
import { looksLikeCatalogEntry, looksLikeCoordinate } from '../maven/coordinate.js';
import type { ExpandedGraph, GraphRun } from './graph/expand.js';
import type { BindSettings } from './settings.js';

/** A file of that name wins, unless it is a version catalog. */
export function isCoordinate(text: string, path: string): boolean {
  return text.endsWith('.toml') || ((looksLikeCoordinate(text) || looksLikeCatalogEntry(text)) && !existsSync(path));
}

/** Replaces coordinates by the projects that their graph needs. A run without any loads none of that code. */
export async function expandCoordinates(settings: BindSettings, run: GraphRun): Promise<ExpandedGraph> {
  const { projects } = settings;
  if (projects.some(({ coordinates }) => coordinates.length > 0)) {
    return (await import('./graph/expand.js')).expandGraph(settings, run);
  }
  return { projects, named: projects.map(({ name }) => name), artifacts: [] };
}
