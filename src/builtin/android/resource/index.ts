import { xmlBuiltin } from '../../../xml/builtin.js';
import { DocumentBuilder } from '../../../xml/document/builder.js';
import { Element } from '../../../xml/document/element.js';
import { withSurroundings } from '../../surroundings.js';
import { withAppNamespace } from '../namespaces.js';
import { checkFileResource } from './file-resource.js';
import { withLegacyMode } from './legacy-mode.js';
import { locationOf, locationProblem } from './location.js';
import { ResourceFile } from './resource-file.js';
import { checkValues } from './values/resources.js';

const aapt2 = xmlBuiltin({
  inspect: ({ text, path }, report) =>
    new DocumentBuilder<Element>({
      open: (tag, parent) => new Element(text, tag, parent),
      close(element) {
        if (element.parent) return;
        const location = locationOf(path);
        const file = new ResourceFile(location, report);
        const misnamed = location && locationProblem(location);
        if (misnamed) file.reportAt(element, misnamed);
        const isValues = location ? location.type === 'values' : element.tag.name === 'resources';
        if (isValues) checkValues(element, file);
        else checkFileResource(element, file);
      },
    }),
  review: (problem, { text }) => withAppNamespace(problem, text),
});

export const validator = withSurroundings(aapt2, withLegacyMode);
