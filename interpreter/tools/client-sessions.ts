/** Each session of `lambent nrepl` has dynamic bindings of its own, `*ns*` and `*1` among them. */
import type { Evaluation } from '../protocol/channel';
import { type BindingFrame, currentFrame, withBindings, withFrame } from '../values';

export class ClientSessions {
  private readonly frames = new Map<string, BindingFrame>();

  constructor(private readonly first: BindingFrame) {}

  has(id: string): boolean {
    return this.frames.has(id);
  }

  frameOf({ id, parent, isLast }: NonNullable<Evaluation['session']>): BindingFrame {
    const frame = this.frames.get(id) ?? this.copy(this.frames.get(parent ?? '') ?? this.first);
    if (isLast) this.frames.delete(id);
    else this.frames.set(id, frame);
    return frame;
  }

  private copy(frame: BindingFrame): BindingFrame {
    const bindings = new Map(frame.bindings());
    return withFrame(this.first, () => withBindings(bindings, currentFrame));
  }
}
