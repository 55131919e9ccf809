import 'katex/dist/katex.min.css';
import type { Theme } from 'vitepress';
import DefaultTheme from 'vitepress/theme';
import { defineAsyncComponent } from 'vue';
import './site.css';
import './explorer.css';
import './fields.css';

export default {
  extends: DefaultTheme,
  enhanceApp({ app }) {
    app.component(
      'AccuracyMap',
      defineAsyncComponent(() => import('../../src/components/AccuracyMap.vue')),
    );
  },
} satisfies Theme;
