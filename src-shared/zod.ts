import { z } from 'zod';

// zod would otherwise try eval, which the window's content security policy forbids.
z.config({ jitless: true });

export { z };
