import { setUpControls } from './controls.ts';
import { setUpFilters } from './filters.ts';
import { setUpSearch } from './search.ts';

setUpSearch();
setUpControls();
const filters = document.querySelector<HTMLFormElement>('#filters');
if (filters) setUpFilters(filters);
