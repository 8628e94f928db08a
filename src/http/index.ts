export { formatResponse, type ResponseOptions } from "./format-response.js";
export { jsonMiddleware, type Middleware, type MiddlewareOptions } from "./middleware.js";
