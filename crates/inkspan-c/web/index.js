// All of the package. A page that needs neither text nor the cache can import inkspan.js alone.

export * from "./inkspan.js";
export * from "./cache.js";
export * from "./text.js";
