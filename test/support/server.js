import http from "node:http";
import { onTestFinished } from "vitest";

/**
 * A loopback server that goes when the test ends. `routes` maps paths to a function of the request and the response,
 * to text or bytes, or to a value to send as JSON. Other paths get 404.
 */
export async function serve(routes = {}) {
  const requests = [];
  const server = http.createServer((request, response) => {
    requests.push({ path: request.url, headers: request.headers });
    const route = routes[request.url] ?? answer(404);
    (typeof route === "function" ? route : answer(200, {}, route))(request, response);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(stop);
  const host = `127.0.0.1:${server.address().port}`;
  return {
    routes,
    requests,
    host,
    stop,
    url: (path = "") => `http://${host}${path}`,
    paths: () => requests.map(({ path }) => path),
  };
}

export function answer(status, headers = {}, body = "") {
  const isRaw = typeof body === "string" || body instanceof Uint8Array;
  return (_request, response) => response.writeHead(status, headers).end(isRaw ? body : JSON.stringify(body));
}

export const redirect = (location, status = 302) => answer(status, { location });

/** Each request gets the next answer, and the last one stays. */
export function inTurn(...answers) {
  return (request, response) => (answers.length > 1 ? answers.shift() : answers[0])(request, response);
}
