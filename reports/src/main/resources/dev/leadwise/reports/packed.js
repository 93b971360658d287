// Reads what PackedSeries.java wrote.
/* exported unpack */

// Gives a function that takes the next series, as (count, step). A missing value is NaN.
async function unpack(text) {
  const deflated = Uint8Array.from(atob(text), c => c.charCodeAt(0));
  const inflated = new Blob([deflated]).stream().pipeThrough(new DecompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(inflated).arrayBuffer());
  let at = 0;
  return (count, step) => {
    const values = new Float32Array(count);
    for (let i = 0, steps = 0; i < count; i++) {
      let code = 0;
      for (let shift = 0, more = true; more; shift += 7) {
        more = bytes[at] > 127;
        code |= (bytes[at++] & 127) << shift;
      }
      if (code !== 0) steps += ((code - 1) >>> 1) ^ -((code - 1) & 1);
      values[i] = code === 0 ? NaN : steps * step;
    }
    return values;
  };
}
