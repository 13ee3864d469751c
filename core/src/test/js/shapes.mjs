// Recognises meshes and outlines, and resolves their indices. Each function gives undefined for any other form.
import { isNumbers, pointOf } from "./frames.mjs";
import { get, is, target } from "./model.mjs";

// Maps an aggregate, if `read` accepts each of its members.
export function each(value, read) {
  const items = Array.isArray(value) ? value.map(read) : undefined;
  return items?.includes(undefined) ? undefined : items;
}

const at = (list, index) => (Number.isInteger(index) && Array.isArray(list) ? list[index - 1] : undefined);
const tuples = (value, count) => each(value, (item) => (isNumbers(item, count) ? item : undefined));

function pointList(record, links) {
  const count = { IFCCARTESIANPOINTLIST2D: 2, IFCCARTESIANPOINTLIST3D: 3 }[record?.keyword];
  if (!count || !links.isBare(record) || record.values.slice(1).some((value) => value !== null)) return undefined;
  return tuples(record.values[0], count);
}

// The runs and arcs of a curve, each { points, arc }.
export function piecesOf(curve, links) {
  if (is(curve, "IFCPOLYLINE")) {
    const points = each(get(curve, "Points"), (item) => pointOf(item?.to));
    return points?.length >= 2 ? [{ points }] : undefined;
  }
  const list = is(curve, "IFCINDEXEDPOLYCURVE") ? pointList(target(curve, "Points"), links) : undefined;
  if (!list) return undefined;
  if (get(curve, "Segments") === null) return [{ points: list }];
  return each(get(curve, "Segments"), (segment) => {
    const points = segment?.params?.length === 1 ? each(segment.params[0], (index) => at(list, index)) : undefined;
    if (segment?.type === "IFCLINEINDEX" && points?.length >= 2) return { points };
    return segment?.type === "IFCARCINDEX" && points?.length === 3 ? { points, arc: true } : undefined;
  });
}

// The loops of each face as they are written, the outer one first.
function loopsOf(record, links) {
  if (record.keyword === "IFCTRIANGULATEDFACESET") return each(get(record, "CoordIndex"), (loop) => [loop]);
  return each(get(record, "Faces"), (item) => {
    if (!item?.to || !links.isBare(item.to)) return undefined;
    const { keyword, values } = item.to;
    if (keyword === "IFCINDEXEDPOLYGONALFACE" && values.length === 1) return values;
    const voided = keyword === "IFCINDEXEDPOLYGONALFACEWITHVOIDS" && values.length === 2 && Array.isArray(values[1]);
    return voided ? [values[0], ...values[1]] : undefined;
  });
}

function mapList(map, name, listClass, count, links) {
  const list = target(map, name);
  return links.isBare(map) && is(list, listClass) && links.isBare(list) ? tuples(list.values[0], count) : undefined;
}

// A mesh's faces, each a list of loops of positions in `points`, with its normals, colours, texels and other shares.
export function meshOf(record, links) {
  if (record.keyword !== "IFCTRIANGULATEDFACESET" && record.keyword !== "IFCPOLYGONALFACESET") return undefined;
  if (record.values.slice(record.entity.attributes.length).some((value) => value !== null)) return undefined;
  const list = target(record, "Coordinates");
  const points = is(list, "IFCCARTESIANPOINTLIST3D") ? pointList(list, links) : undefined;
  if (!points) return undefined;

  const indirect = get(record, "PnIndex");
  function corner(written) {
    const index = indirect === null ? written : at(indirect, written);
    return at(points, index) && index - 1;
  }
  const faces = each(loopsOf(record, links), (loops) =>
    each(loops, (loop) => (loop?.length ? each(loop, corner) : undefined)),
  );
  if (!faces) return undefined;

  const normals = get(record, "Normals");
  if (normals !== null && (indirect !== null || tuples(normals, 3)?.length !== points.length)) return undefined;

  const shares = links.shares(record);
  const maps = (mapClass) => shares.map(({ link }) => link).filter((link) => is(link, mapClass));
  const [colourMap, secondColourMap] = maps("IFCINDEXEDCOLOURMAP");
  const [textureMap, secondTextureMap] = maps("IFCINDEXEDTEXTUREMAP");
  if (secondColourMap || secondTextureMap) return undefined;

  let colours, texels;
  if (colourMap) {
    const palette = mapList(colourMap, "Colours", "IFCCOLOURRGBLIST", 3, links);
    colours = palette && each(get(colourMap, "ColourIndex"), (index) => at(palette, index));
    if (colours?.length !== faces.length) return undefined;
  }
  if (textureMap) {
    if (record.keyword === "IFCPOLYGONALFACESET") return undefined;
    const vertices = mapList(textureMap, "TexCoords", "IFCTEXTUREVERTEXLIST", 2, links);
    texels = vertices && each(get(textureMap, "TexCoordIndex"), (loop) => each(loop, (index) => at(vertices, index)));
    if (texels?.length !== faces.length || texels.some((loop, i) => loop.length !== faces[i][0].length))
      return undefined;
  }
  const others = shares.filter(({ link }) => link !== colourMap && link !== textureMap);
  return { points, faces, normals, colourMap, colours, textureMap, texels, others };
}
