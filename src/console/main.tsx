import { render } from 'preact';

render(<h1>Vistula</h1>, document.body);
