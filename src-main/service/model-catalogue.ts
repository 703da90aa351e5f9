// The terms of model strings, for a host that lists them without loading the rest of the service.
export { MODEL_TERMS } from '../engine/models/registry.ts';
export { expandModel } from '../engine/written/expand.ts';
