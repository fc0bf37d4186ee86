import { type Point, Rect } from '../../geometry/rect.js';
import { MouseEvent } from '../../input/events.js';
import { AXES, type Axis } from '../../layout/axis.js';
import { actionIn } from '../../text/style/action-link.js';
import { bubble, movePathState, pathOf } from '../model/handlers.js';
import type { Node } from '../model/node.js';
import type { PointerState, Stage } from '../model/stage.js';
import { nodeThumb, trackOf } from '../paint/scrollbars.js';
import { floatsOutside } from '../placement/floats.js';
import { locate, viewportOf } from '../placement/location.js';
import { pageSize, scrollByUser, scrollLimit, scrollOf } from '../placement/scroll.js';
import { isUsable } from './focus.js';

const DOUBLE_CLICK_TIME = 400;

interface Press extends Point {
  readonly button: string;
  readonly clicks: number;
  at: number;
  /** The screen or the floating widget that was pressed on. */
  layer: Node | undefined;
}

const layerOf = (node: Node | undefined): Node | undefined =>
  pathOf(node).find(({ float, parent }) => float ?? !parent);

/** Takes mouse events to the widget under the pointer, and keeps `:hover` and `:active`. */
export class Pointer implements PointerState {
  position: Point | undefined;
  /** Rows scrolled by one step of the wheel. */
  wheelRows = 3;
  #hovered: Node[] = [];
  #pressed: Node[] = [];
  #link: string | undefined;
  #pressedLink: string | undefined;
  #thumb: { node: Node; axis: Axis; from: number; offset: number } | undefined;
  #lastPress: Press = { x: -1, y: -1, button: '', at: -Infinity, clicks: 0, layer: undefined };

  constructor(readonly stage: Stage) {}

  isOnLink(node: Node, url: string): boolean {
    return this.#link === url && this.#hovered[0] === node;
  }

  dispatch(event: MouseEvent): void {
    this.position = { x: event.x, y: event.y };
    const target = this.refresh();
    for (const node of this.#hovered) node.notify('pointer');
    if (event.kind === 'down') this.#press(event, target);
    else if (event.kind === 'up') this.#release(event, target);
    else if (event.kind === 'wheel') this.#wheel(event, target);
    else if (event.kind === 'drag' && this.#thumb) this.#dragThumb(event);
    else bubble(event.kind === 'drag' ? this.#pressed[0] : target, 'mouse', event);
  }

  /** Finds the widget under the pointer again, since widgets move too. */
  refresh(): Node | undefined {
    if (!this.position) return undefined;
    const { x, y } = this.position;
    const { stage } = this;
    const target = stage.hitTest(x, y);
    const link =
      target?.draws && Rect.contains(stage.bounds, x, y) ? stage.buffer.cell(x, y).link : undefined;
    const [old] = this.#hovered;
    if (link !== this.#link || (link && old !== target))
      for (const node of [old, target]) if (node) stage.damage(node);
    this.#link = link;
    if (old && old !== target) this.#markBar(old, 'hovered', undefined);
    if (target) this.#markBar(target, 'hovered', barAt(target, x, y));
    if (old !== target) {
      const from = this.#hovered;
      this.#hovered = pathOf(target);
      movePathState('hover', from, this.#hovered);
      for (const node of [...from, ...this.#hovered]) node.notify('pointer');
    }
    return target;
  }

  /** Keeps the next press from counting as a double click. */
  forgetPress(): void {
    this.#lastPress.at = -Infinity;
  }

  leaving(node: Node): void {
    if (this.#hovered.includes(node)) {
      this.#markBar(this.#hovered[0]!, 'hovered', undefined);
      movePathState('hover', this.#hovered, []);
      this.#hovered = [];
    }
    if (this.#pressed.includes(node) || node.contains(this.#thumb?.node)) this.#letGo();
  }

  #press(event: MouseEvent, target: Node | undefined): void {
    const { x, y, button } = event;
    const at = this.stage.frames.clock.now();
    const last = this.#lastPress;
    const isSoon = last.button === button && at - last.at < DOUBLE_CLICK_TIME;
    const again = isSoon && last.x === x && last.y === y;
    // A hand slips by a cell between the clicks of a double click.
    const isNear = isSoon && Math.abs(last.x - x) <= 1 && last.y === y;
    event.clicks = again ? last.clicks + 1 : 1;
    this.#lastPress = { x, y, button, at, clicks: event.clicks, layer: layerOf(target) };
    this.#letGo();
    // The first click closed or opened something, so the user never aimed at what is there now.
    if (isNear && last.layer && last.layer !== layerOf(target)) {
      this.#lastPress.layer = last.layer;
      return event.stop();
    }

    for (const node of floatsOutside(this.stage.front?.floats ?? [], target)) {
      const listener = node.float?.onPressOutside;
      if (listener) node.guard(listener);
    }
    if (!target?.tree) return;
    const axis = barAt(target, x, y);
    if (axis && button === 'left') {
      event.stop();
      return this.#pressBar(target, axis, event);
    }
    this.#pressed = pathOf(target);
    this.#pressedLink = this.#link;
    if (!target.hasState('disabled')) {
      if (button === 'left') movePathState('active', [], this.#pressed);
      const focusable = this.#pressed.find(isUsable);
      // A press on the padding of a scrolling box does not take the focus from what is in it.
      const keeps = focusable?.focusable === 'fallback' && focusable.hasState('focus-within');
      if (focusable && focusable.focusable !== 'tab' && !keeps) target.tree.focus.set(focusable, false);
    }
    bubble(target, 'mouse', event);
  }

  #release(event: MouseEvent, target: Node | undefined): void {
    const pressed = this.#pressed;
    const { clicks } = this.#lastPress;
    this.#letGo();
    event.clicks = clicks;
    bubble(pressed[0], 'mouse', event);
    const clicked = pressed.find((node) => node.contains(target));
    if (!clicked || event.button !== 'left' || pressed[0]!.hasState('disabled')) return;
    const [action, ...args] = (clicked === target && clicked.tree && actionIn(this.#link)) || [];
    if (
      action !== undefined &&
      this.#link === this.#pressedLink &&
      !pathOf(clicked).some(({ busy }) => busy)
    ) {
      if (!this.stage.keyboard.runAction(clicked, action, args))
        clicked.fail(
          new RangeError(`A link names the action "${action}", but no binding around it has that name.`),
        );
      return;
    }
    bubble(clicked, 'click', Object.assign(new MouseEvent(event), { clicks }));
  }

  #letGo(): void {
    movePathState('active', this.#pressed, []);
    this.#pressed = [];
    if (this.#thumb) this.#markBar(this.#thumb.node, 'dragged', undefined);
    this.#thumb = undefined;
  }

  #wheel(event: MouseEvent, target: Node | undefined): void {
    bubble(target, 'mouse', event);
    if (event.handled) return;
    const [dx, dy] = event.shift ? [event.deltaX + event.deltaY, 0] : [event.deltaX, event.deltaY];
    for (const node of pathOf(target)) {
      if (scrollByUser(node, dx * this.wheelRows, dy * this.wheelRows) || node.float) return;
    }
  }

  #pressBar(node: Node, axis: Axis, event: MouseEvent): void {
    const { at } = AXES[axis];
    const { start, size } = nodeThumb(node, axis);
    const along = event[at] - viewportOf(node, locate(node)!.region)[at];
    if (along < start || along >= start + size)
      scrollAlong(node, axis, pageSize(node, axis) * (along < start ? -1 : 1));
    else {
      this.#thumb = { node, axis, from: event[at], offset: scrollOf(node)[at] };
      this.#markBar(node, 'dragged', axis);
    }
  }

  #dragThumb(event: MouseEvent): void {
    const { node, axis, from, offset } = this.#thumb!;
    const { at } = AXES[axis];
    const travel = Math.max(1, pageSize(node, axis) - nodeThumb(node, axis).size);
    scrollAlong(
      node,
      axis,
      offset + ((event[at] - from) * scrollLimit(node, axis)) / travel - scrollOf(node)[at],
    );
  }

  #markBar(node: Node, state: 'hovered' | 'dragged', axis: Axis | undefined): void {
    if (node.scroll?.[state] === axis) return;
    scrollOf(node)[state] = axis;
    this.stage.damage(node);
  }
}

function scrollAlong(node: Node, axis: Axis, distance: number): void {
  scrollByUser(node, axis === 'width' ? distance : 0, axis === 'height' ? distance : 0);
}

/** The axis of the scrollbar at a cell. */
function barAt(node: Node, x: number, y: number): Axis | undefined {
  const region = node.box.barWidth + node.box.barHeight > 0 && locate(node)?.region;
  if (!region) return undefined;
  const viewport = viewportOf(node, region);
  return (['height', 'width'] as const).find((axis) => Rect.contains(trackOf(node, viewport, axis), x, y));
}
