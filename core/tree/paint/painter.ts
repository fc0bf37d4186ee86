import { lookupIn } from '../../css/variables/variable-colors.js';
import { Rect } from '../../geometry/rect.js';
import { alignedAt } from '../../layout/axis.js';
import { firstBelow } from '../../layout/layout-pass.js';
import { Reader } from '../../reactive/reader.js';
import { drawBorder, lineStyle } from '../../screen/borders/border.js';
import { drawKeylines } from '../../screen/borders/keylines.js';
import { surfaceOf } from '../../screen/cells/cell-buffer.js';
import type { Style } from '../../text/style/style.js';
import { Due, type Node } from '../model/node.js';
import type { Location } from '../model/place.js';
import type { Stage } from '../model/stage.js';
import { areaOf, childRegion, clipped, innerClip, spills, viewportOf } from '../placement/location.js';
import { measureWidget } from '../placement/measurements.js';
import { backdropIn } from './backdrop.js';
import { type Decoration, decorationOf, labelOf } from './decoration.js';
import { nodeThumb, paintScrollbars, trackOf } from './scrollbars.js';

/** Paints widgets, from the back to the front. */
export class Painter {
  /** The cells that may be written. */
  #limit = Rect.EMPTY;
  /** Whether all of each widget that shows is inside the limit. */
  #isWhole = false;
  #rendered: Node | undefined;
  readonly #variables = lookupIn(() => this.#rendered!.tree!.cascade.variables);
  readonly #linkStyle = (url: string): Style => {
    const node = this.#rendered!;
    return decorationOf(node.style)[this.stage.pointer.isOnLink(node, url) ? 'hoveredLink' : 'link'];
  };

  constructor(readonly stage: Stage) {}

  /** Paints the part of a screen or a float that is inside a damaged rectangle. */
  paintWithin(limit: Rect, node: Node, region: Rect): void {
    this.#limit = limit;
    this.#isWhole = false;
    this.#paint(node, region, this.stage.bounds);
    this.#rendered = undefined;
  }

  /** Paints one widget and its children. Returns `false` if that would need the widgets behind it to be painted too. */
  paintAlone(node: Node, location: Location, behind: number, due: Due): boolean {
    if (due === Due.Patch && this.#patch(node, location, behind)) return true;
    return this.#paintWhole(node, location, behind);
  }

  #paintWhole(node: Node, { region, clip, covered }: Location, behind: number): boolean {
    const { style } = node;
    const hidesBehind = backdropIn(style, behind) >= 0 && style.values.backgroundClip !== 'padding-box';
    if (behind < 0 && !hidesBehind) return false;
    this.#limit = covered;
    this.#isWhole = true;
    if (behind >= 0) surfaceOf(this.stage.buffer).grid.blank(covered, behind);
    this.#paint(node, region, clip);
    this.#rendered = undefined;
    return true;
  }

  /** Lets a widget bring its own cells up to date. Returns `false` if it must be rendered whole. */
  #patch(node: Node, { region, covered }: Location, behind: number): boolean {
    const { buffer, work } = this.stage;
    const { style, box, scroll } = node;
    const backdrop = backdropIn(style, behind);
    if (backdrop < 0 || box.order.length > 0 || node.shift || !node.patch) return false;
    const viewport = viewportOf(node, region);
    this.#rendered = node;
    surfaceOf(buffer).lookUpVariables(this.#variables);
    surfaceOf(buffer).begin(
      clipped(viewport, covered),
      covered,
      style.text,
      style.values.textOpacity,
      this.#linkStyle,
    );
    try {
      if (!node.patch(areaOf(node, viewport), buffer, backdrop)) return false;
    } catch {
      // Its render() meets the same fault, and reports it.
      return false;
    }
    work.painted++;
    if (scroll && box.barWidth > 0 && nodeThumb(node, 'height').start !== scroll.thumbStart) {
      const track = trackOf(node, viewport, 'height');
      surfaceOf(buffer).begin(covered, track, style.text);
      surfaceOf(buffer).blank(track, backdrop);
      paintScrollbars(node, viewport, buffer);
    }
    this.#rendered = undefined;
    return true;
  }

  #paint(node: Node, region: Rect, clip: Rect): void {
    const { buffer } = this.stage;
    const limit = this.#limit;
    const { style, box } = node;
    const { values } = style;
    const shown = clipped(region, clip);
    const covered = spills(node) ? clip : shown;
    if (!Rect.overlaps(covered, limit)) return;
    if (this.#isWhole) node.due = Due.Nothing;
    // What is painted now is what changes later, and this walk has just found where it is.
    const { epoch } = this.stage.layout;
    if (node.locatedIn !== epoch) {
      node.location = { region, clip, covered, backdrop: undefined };
      node.locatedIn = epoch;
    }

    if (values.opacity < 1) surfaceOf(buffer).begin(covered, limit, style.text);
    const snapshot = values.opacity < 1 ? surfaceOf(buffer).snapshot(covered) : undefined;
    const viewport = viewportOf(node, region);
    const decoration = decorationOf(style);
    const visible = values.visibility === 'visible';
    if (visible) this.#paintOwn(node, region, shown, viewport, decoration);
    if (box.order.length > 0) this.#paintChildren(node, viewport, innerClip(node, viewport, clip));

    const hasBars = box.barWidth + box.barHeight > 0;
    if (visible && (hasBars || decoration.outline || values.tint.alpha > 0)) {
      surfaceOf(buffer).begin(shown, limit, style.text);
      if (hasBars) paintScrollbars(node, viewport, buffer);
      if (decoration.outline) drawBorder(buffer, region, decoration.outline);
      surfaceOf(buffer).tint(region, values.tint);
    }
    if (snapshot) surfaceOf(buffer).fade(snapshot, values.opacity);
  }

  #paintOwn(node: Node, region: Rect, shown: Rect, viewport: Rect, decoration: Decoration): void {
    const { buffer } = this.stage;
    const { style } = node;
    const { hatch } = style.values;
    const { border } = decoration;
    if (style.background.alpha > 0 || hatch || border) {
      surfaceOf(buffer).begin(shown, this.#limit, style.text);
      const inside = style.values.backgroundClip === 'padding-box';
      surfaceOf(buffer).paintBackground(inside ? Rect.inset(region, style.border) : region, style.background);
      if (hatch) buffer.fill(Rect.inset(region, style.border), lineStyle(hatch.color), hatch.char);
      if (border && !node.title && !node.subtitle) drawBorder(buffer, region, border);
    }
    if (node.draws || (border && (node.title || node.subtitle)))
      this.#paintTracked(node, region, shown, viewport, decoration);
  }

  /** Paints what can read signals and can throw: the titles, and what the widget renders. */
  #paintTracked(node: Node, region: Rect, shown: Rect, viewport: Rect, { border }: Decoration): void {
    const { style } = node;
    const titled = border && (node.title || node.subtitle);
    this.#rendered = node;
    surfaceOf(this.stage.buffer).lookUpVariables(this.#variables);
    try {
      (node.paintReader ??= readerFor(node)).run(() => {
        if (titled) {
          const title = labelOf(style, 'Title', node.title?.value);
          const subtitle = labelOf(style, 'Subtitle', node.subtitle?.value);
          drawBorder(this.stage.buffer, region, { ...border, title, subtitle });
        }
        if (node.draws) this.#render(node, clipped(viewport, shown), viewport);
      });
    } catch (error) {
      node.fail(error);
    }
  }

  #render(node: Node, clip: Rect, viewport: Rect): void {
    const { stage } = this;
    const { style } = node;
    const { contentAlignHorizontal, contentAlignVertical: down, textAlign, textOpacity } = style.values;
    // Text that is aligned to the right needs the whole width to get there.
    const across = textAlign === 'right' ? undefined : contentAlignHorizontal;
    node.caret = node.shift = undefined;
    if (Rect.isEmpty(clip)) return;
    let area = areaOf(node, viewport);
    if ((across || down) && node.measures) {
      const size = measureWidget(node, area.width);
      const width = across && across !== 'left' ? Math.min(size.width, area.width) : area.width;
      const height = down && down !== 'top' ? Math.min(size.height, area.height) : area.height;
      const x = alignedAt(across ?? '', area.width - width);
      const y = alignedAt(down ?? '', area.height - height);
      if (width < area.width || height < area.height) node.shift = { x, y, width, height };
      area = { x: area.x + x, y: area.y + y, width, height };
    }
    surfaceOf(stage.buffer).begin(clip, this.#limit, style.text, textOpacity, this.#linkStyle);
    stage.work.painted++;
    stage.rendering = area;
    node.widget.render(area, stage.buffer);
  }

  #paintChildren(node: Node, viewport: Rect, clip: Rect): void {
    const damaged = Rect.intersection(clip, this.#limit);
    if (Rect.isEmpty(damaged)) return;
    const children = node.box.order as readonly Node[];
    const { keyline, visibility } = node.style.values;
    if (keyline && visibility === 'visible') {
      const regions = children.map((child) => childRegion(node, viewport, child));
      surfaceOf(this.stage.buffer).begin(clip, this.#limit, node.style.text);
      drawKeylines(this.stage.buffer, regions, keyline.kind, keyline.color);
    }
    // The damage in the children's own coordinates, so that most of them are passed over with four comparisons.
    const left = damaged.x - viewport.x + (node.scroll?.x ?? 0);
    const top = damaged.y - viewport.y + (node.scroll?.y ?? 0);
    const right = left + damaged.width;
    const bottom = top + damaged.height;
    for (let index = firstBelow(node.box, top); index < children.length; index++) {
      const child = children[index]!;
      const { box } = child;
      if (box.y >= bottom && node.box.isColumn) break;
      const outside =
        box.y >= bottom || box.y + box.height <= top || box.x >= right || box.x + box.width <= left;
      if (outside && !box.fixed && (box.order.length === 0 || !spills(child))) continue;
      this.#paint(child, childRegion(node, viewport, child), clip);
    }
  }
}

const readerFor = (node: Node): Reader => new Reader(() => node.tree?.stage.repaint(node));
