const STEP = 1.25;
const LEAST = 0.02;
const MOST = 32;
/** The padding of #sheet in webview.css, on both sides. */
const MARGIN = 24;

/** Sizes the picture on a desk that scrolls. At a scale of 1, a point is a pixel. */
export class Zoom {
  private picture: SVGSVGElement | undefined;
  private shown = 1;

  constructor(
    private readonly desk: HTMLElement,
    /** Undefined while the picture is fitted to the desk. */
    private chosen: number | undefined,
    private readonly onChange: (chosen: number | undefined, shown: number) => void,
  ) {
    new ResizeObserver(() => this.resize()).observe(desk);
    desk.addEventListener("wheel", (event) => this.pinch(event), { passive: false });
  }

  apply(picture: SVGSVGElement | undefined): void {
    this.picture = picture;
    this.resize();
  }

  fit(): void {
    this.chosen = undefined;
    this.resize();
  }

  step(direction: number): void {
    const { left, top, width, height } = this.desk.getBoundingClientRect();
    this.scaleAbout(STEP ** direction, left + width / 2, top + height / 2);
  }

  /** A pinch on a touchpad arrives as the wheel with Ctrl. */
  private pinch(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.scaleAbout(
      STEP ** Math.max(-1, Math.min(1, -event.deltaY / 40)),
      event.clientX,
      event.clientY,
    );
  }

  /** Scales so that what is under the point stays there. */
  private scaleAbout(factor: number, x: number, y: number): void {
    if (!this.picture) return;
    const before = this.picture.getBoundingClientRect();
    this.chosen = Math.max(LEAST, Math.min(MOST, this.shown * factor));
    this.resize();
    const after = this.picture.getBoundingClientRect();
    const growth = after.width / before.width;
    this.desk.scrollBy(
      after.left + (x - before.left) * growth - x,
      after.top + (y - before.top) * growth - y,
    );
  }

  private resize(): void {
    if (!this.picture) return;
    const { width, height } = this.picture.viewBox.baseVal;
    const fitted = Math.min(
      (this.desk.offsetWidth - MARGIN) / width,
      (this.desk.offsetHeight - MARGIN) / height,
    );
    this.shown = this.chosen ?? Math.max(LEAST, Math.min(MOST, fitted));
    this.picture.setAttribute("width", String(Math.floor(width * this.shown)));
    this.picture.setAttribute("height", String(Math.floor(height * this.shown)));
    this.onChange(this.chosen, this.shown);
  }
}
