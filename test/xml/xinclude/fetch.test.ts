import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { fetchProject } from '../../fetch/servers.js';
import { book, chapter, include, schemas, xi } from './support.js';

test('a remote include is followed once it is fetched, and cannot read the disk', async () => {
  const routes = { '/outer.xml': chapter(include('para.xml'), ` ${xi}`), '/para.xml': '<para wrong="1"/>' };
  const here = await fetchProject({
    routes,
    config: ({ host }) => ({ schemas: { '*.xml': './book.dtd' }, fetch: { allowHosts: [host] } }),
    files: ({ url }) => ({
      'book.dtd': schemas['book.dtd'],
      'para.part': '<para/>',
      'a.xml': book(include(`${url}/outer.xml`)),
      'b.xml': book(include(`${url}/local.xml`)),
    }),
  });
  const folder = pathToFileURL(here.root).href;
  routes['/local.xml'] = chapter(include('para.part', ` xml:base="${folder}/"`), ` ${xi}`);
  expect((await here.check(['a.xml'])).rules).toEqual(['a.xml schema/not-applied', 'a.xml xml/unavailable-include']);
  expect(here.site.requests).toEqual([]);

  expect((await here.fetch()).status).toBe(0);
  here.site.stop();
  expect((await here.check()).rules).toEqual(['a.xml dtd/unknown-attribute', 'b.xml xml/unavailable-include']);
});
