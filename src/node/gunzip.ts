import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import type { Chunks } from "../workspace/host.js";

/** A failure reaches whoever reads the result. */
export const gunzipped = (chunks: Chunks): Chunks => pipeline(chunks, createGunzip(), () => {});
