import { once } from "node:events";
import { createServer, request } from "node:http";
import { buffer } from "node:stream/consumers";

/** Serves `handler` on loopback for the length of a test. */
export async function serve(context, handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  context.after(() => server.close().closeAllConnections());
  await once(server, "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;

  /** Makes a request, and gives the response with its body unread. */
  const open = async (path = "/", options = {}) =>
    (await once(request(origin + path, options).end(), "response"))[0];

  /** Makes a request. Unlike `fetch`, it adds no header and decodes nothing. */
  const get = async (path, options) => {
    const response = await open(path, options);
    const bytes = await buffer(response);
    return {
      status: response.statusCode,
      headers: response.headers,
      bytes,
      body: bytes.toString(),
    };
  };
  return { origin, open, get };
}
