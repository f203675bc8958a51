// Gzip as text, in either alphabet of base64.

function through(data: BlobPart, stream: GenericTransformStream): Promise<ArrayBuffer> {
  return new Response(new Blob([data]).stream().pipeThrough(stream)).arrayBuffer();
}

export async function gzip(text: string): Promise<string> {
  const bytes = new Uint8Array(await through(text, new CompressionStream("gzip")));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Decodes and unpacks `base64`. Throws if the data is damaged, or unpacks to more than `most` bytes. */
export async function gunzip(base64: string, most = Infinity): Promise<ArrayBuffer> {
  const binary = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);

  const { readable, writable } = new DecompressionStream("gzip");
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > most) throw new RangeError("too large");
      controller.enqueue(chunk);
    },
  });
  return through(bytes, { writable, readable: readable.pipeThrough(bounded) });
}
