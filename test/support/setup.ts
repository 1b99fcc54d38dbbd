// Many tests pass hostile values on purpose. Those that ask what is told add a handler of their own.
import { onBlocked } from 'thunkhtml';

onBlocked(() => {});
