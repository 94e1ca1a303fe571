// List this file in the `include` of the tests' tsconfig. It adds the types of Mocha and Node to the project's own,
// where `"types": ["mocha", "node"]` would replace those.
/// <reference types="mocha" />
/// <reference types="node" />
