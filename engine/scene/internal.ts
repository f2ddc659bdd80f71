// The keys of what the engine calls on nodes. They are symbols, so that no member of a game's subclass can clash with one,
// and no entry point exports them. Mark each such member `@internal`, which keeps it out of the type declarations.

// V8 leaves `super[KEY]` to its runtime, so what runs for every node in every step calls `Parent.prototype[KEY]` instead.

// Emitter
export const EVENT_HINTS = Symbol('event hints');
export const SUBSCRIBE = Symbol('subscribe');
export const HEARS = Symbol('hears');
export const FORGET_LISTENERS = Symbol('forget listeners');

// Node
export const OPTION_NAMES = Symbol('option names');
export const SCENE = Symbol('scene');
export const OWN = Symbol('own');
export const START_JOB = Symbol('start job');
export const JOIN = Symbol('join');
export const MOVED = Symbol('moved');
export const STEP = Symbol('step');
export const IS_BUSY = Symbol('is busy');
export const LATE_STEP = Symbol('late step');
export const PAINT = Symbol('paint');
export const PAINT_DEBUG = Symbol('paint debug');
export const SCREEN_POSITION = Symbol('screen position');
export const ALIGNMENT = Symbol('alignment');
export const TAKES_HALF_STEPS = Symbol('takes half steps');

// Scene and Camera
export const ADVANCE = Symbol('advance');
export const TREE_CHANGED = Symbol('tree changed');
export const ORIGIN = Symbol('origin');
export const VIEW = Symbol('view');

// Panel and Viewport
export const LOCATE = Symbol('locate');
export const CAMERA_STEP = Symbol('camera step');

// Sprite
export const TINT_FADE = Symbol('tint fade');
export const FRAME_SHOWN = Symbol('frame shown');
export const CLIP_ENDED = Symbol('clip ended');

// Modal
export const ON_KEY = Symbol('on key');
export const ON_MOUSE = Symbol('on mouse');
export const ON_PASTE = Symbol('on paste');
export const HAS_HOT_KEY = Symbol('has hot key');
export const TAKES_TEXT = Symbol('takes text');
export const IS_BACKDROP = Symbol('is backdrop');
