import { useRouter, withBase } from 'vitepress';
import { onUnmounted, reactive, watch } from 'vue';

/** Safari refuses more than 100 changes of address in 30 s. */
const ADDRESS_DELAY_MS = 350;

/** The query that each page last had, so that its tab leads back to the same settings. */
const lastQueries = reactive(new Map<string, string>());

/** A host may serve one page with or without `index` and `.html`. */
const pageOf = (pathname: string) => pathname.replace(/(index)?(\.html)?$/, '');

export function tabAddress(file: string): string {
  const path = withBase(`/explorer/${file}`);
  return path + (lastQueries.get(pageOf(path)) ?? '');
}

/** Keeps the address and a form in step. `read` fills the form from a query, and `write` gives the form's query. */
export function useAddress(read: (query: URLSearchParams) => void, write: () => URLSearchParams): void {
  const page = pageOf(location.pathname);
  const isHere = () => pageOf(location.pathname) === page;
  const query = () => (write().size > 0 ? `?${write()}` : '');
  let timer: ReturnType<typeof setTimeout>;
  const toAddress = () => {
    clearTimeout(timer);
    if (isHere()) history.replaceState(history.state, '', location.pathname + query());
  };
  const fromAddress = () => {
    clearTimeout(timer);
    if (isHere()) read(new URLSearchParams(location.search));
  };

  fromAddress();
  watch(query, (now) => lastQueries.set(page, now), { immediate: true });
  watch(query, () => {
    clearTimeout(timer);
    timer = setTimeout(toAddress, ADDRESS_DELAY_MS);
  });
  // The last keystroke must be in the address before a link leaves it. A link to this same page, or Back, changes
  // the address under a form that stays.
  const router = Object.assign(useRouter(), {
    onBeforeRouteChange: toAddress,
    onBeforePageLoad: fromAddress,
  });
  onUnmounted(() => {
    clearTimeout(timer);
    if (router.onBeforePageLoad === fromAddress)
      Object.assign(router, { onBeforeRouteChange: undefined, onBeforePageLoad: undefined });
  });
}
