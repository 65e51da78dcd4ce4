import { defineConfig, passthroughImageService } from 'astro/config';
import skillbook from 'skillbook/astro';

// The manual in content/ and the example catalog in skills/, built with the same integration that users get.
export default defineConfig({
  outDir: 'site',
  image: { service: passthroughImageService() },
  integrations: [
    skillbook({
      title: 'Skillbook',
      description: 'The manual, and an example catalog for Parcelwise, an invented shipping platform.',
      componentCss: 'skills/ui/preview.css',
      publish: { callLogs: true },
    }),
  ],
});
