import { signal } from '@preact/signals-core';
import type { TuiRunner } from '../../runner/tui-runner.js';
import { toAnsi } from '../../../core/screen/export/to-ansi.js';
import { Text } from '../../../core/text/text.js';
import { Widget } from '../../../core/tree/widget/widget.js';
import { text } from '../../dsl/display.js';
import { type MountOptions, type Pilot, mount } from '../../testing/pilot.js';
import { type Specimen, THIRD } from './page.js';

/** Runs a specimen in a terminal of its own, and brings it into its state. */
export async function playScene(specimen: Specimen, options: MountOptions = {}): Promise<Pilot> {
  const { width = THIRD, scene } = specimen;
  const pilot = await mount(specimen.build(), { ...options, width, height: scene?.height });
  await scene?.play?.(pilot);
  return pilot;
}

/** How a specimen's scene ends. It is played again when the theme changes. */
export class Still extends Widget {
  static override cssType: string = 'GalleryStill';

  readonly #picture = signal(new Text());
  #plays = 0;

  constructor(readonly specimen: Specimen) {
    super();
    this.height(specimen.scene!.height).add(text(this.#picture).wrap('none'));
  }

  override mounted(): void {
    const runner = this.runner as TuiRunner;
    const { cascade, sources } = runner.styles;
    this.watch(
      () => [cascade.value, sources.value],
      () => void runner.importing(this.#play(runner)),
    );
  }

  async #play({ theme, loop }: TuiRunner): Promise<void> {
    const play = ++this.#plays;
    let picture: Text;
    try {
      const pilot = await playScene(this.specimen, {
        theme,
        locale: loop.language.locale,
        colorDepth: loop.depth,
      });
      picture = Text.fromAnsi(toAnsi(pilot.runner.loop.shown.buffer, pilot.backend.output));
      await pilot.close();
    } catch (error) {
      // The file that is being written has a fault just now.
      picture = Text.from((error as Error).message);
    }
    if (play === this.#plays) this.#picture.value = picture;
  }
}
