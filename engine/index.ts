export type { GameAudio, MusicOptions, PlayOptions, Voice } from './audio/game-audio.ts';
export type { Echo, Instrument, Sound, SoundData, SoundEffect, Track, Tune } from './audio/sound.ts';
export { type Color, mixColors } from './cells/color.ts';
export type { DrawOptions } from './cells/composite.ts';
export { clamp, type Point, type Rect, type Size } from './cells/geometry.ts';
export { type TextStyle, textWidth } from './cells/glyph.ts';
export { graphemes } from './cells/graphemes.ts';
export { type Cell, type Pen, Surface } from './cells/surface.ts';
export { NuruError } from './errors/errors.ts';
export type { Clip, Font, FontGlyph, Frame, Palette, Picture } from './formats/asset.ts';
export type { Limits } from './formats/limits.ts';
export type { FrameRange, LoadOptions, PixelMode } from './formats/options.ts';
export type { Binding, HoldPolicy } from './input/bindings.ts';
export type { InputEvent, KeyEvent, MouseEvent } from './input/events.ts';
export type { Input, Mouse } from './input/input.ts';
export type { ColorDepth } from './render/color-depth.ts';
export { Renderer, type RendererOptions } from './render/renderer.ts';
export type { AssetEntry, AssetList, Assets } from './runtime/assets.ts';
export { defineGame, type Game, type GameContext, type SceneSetup, type Scenes } from './runtime/game.ts';
export { type HighScore, type HighScoreOptions, type HighScores, highScores } from './runtime/players/high-scores.ts';
export { playerName } from './runtime/players/player-name.ts';
export type { Saves } from './runtime/saves.ts';
export type { Transition, TransitionEffect } from './runtime/transition.ts';
export type { Camera, FollowOptions } from './scene/camera.ts';
export { Drawing, type DrawingOptions } from './scene/drawing.ts';
export { type Cancel, Emitter, type ListenOptions } from './scene/emitter.ts';
export type { Layer, LayerOptions } from './scene/layer.ts';
export { Node, type NodeEvents, type NodeOptions } from './scene/node.ts';
export {
  DragAndDrop,
  type DragAndDropEvents,
  type DragAndDropOptions,
  type DropEvent,
} from './scene/panels/drag-and-drop.ts';
export { hitTest, screenBounds } from './scene/panels/hit-test.ts';
export { Log, type LogOptions } from './scene/panels/log.ts';
export { Panel, type PanelLook, type PanelOptions } from './scene/panels/panel.ts';
export type { Tileset } from './scene/panels/tiles.ts';
export { Viewport, type ViewportOptions } from './scene/panels/viewport.ts';
export { Particles, type ParticlesOptions } from './scene/particles.ts';
export type { Pin } from './scene/pin.ts';
export { type AnimationOptions, animation } from './scene/pixels/animation.ts';
export {
  type AspectOptions,
  direction,
  distance,
  lerp,
  lineBetween,
  rotate,
  vector,
  wrap,
} from './scene/pixels/math.ts';
export { PixelCanvas, type PixelCanvasOptions, type ShapeOptions } from './scene/pixels/pixel-canvas.ts';
export { type TransformOptions, transform } from './scene/pixels/transform.ts';
export { Random } from './scene/random.ts';
export type { Scene, SceneEvents } from './scene/scene.ts';
export type { Script, Wait } from './scene/script.ts';
export { Shade, type ShadeOptions } from './scene/shade.ts';
export { type ClipOptions, Sprite, type SpriteEvents, type SpriteOptions } from './scene/sprite.ts';
export type { Task } from './scene/task.ts';
export type { Easing, TweenOptions } from './scene/tween.ts';
export { Banner, type BannerLook, type BannerOptions } from './scene/ui/banner.ts';
export { Bar, type BarOptions } from './scene/ui/bar.ts';
export { type BoxOptions, drawBox } from './scene/ui/box.ts';
export { defaultFont } from './scene/ui/default-font.ts';
export { Dialogue, type DialogueOptions } from './scene/ui/dialogue.ts';
export { fromAnsi } from './scene/ui/from-ansi.ts';
export { Menu, type MenuEntry, type MenuEvents, type MenuItem, type MenuOptions } from './scene/ui/menu.ts';
export { RichText } from './scene/ui/rich-text.ts';
export type { Span, StyledText } from './scene/ui/styled-text.ts';
export { Table, type TableLook, type TableOptions, type TableRow } from './scene/ui/table.ts';
export { Text, type TextLook, type TextOptions } from './scene/ui/text.ts';
export { TextField, type TextFieldEvents, type TextFieldOptions } from './scene/ui/text-field.ts';
export {
  Actor,
  type ActorEvents,
  type ActorOptions,
  type Body,
  type BodyOptions,
  type CollisionEvent,
  type ImpactEvent,
  type WhoOptions,
} from './world/actors/actor.ts';
export { type GeneratedMap, type GenerateOptions, generateMap } from './world/grid/generate-map.ts';
export { type LevelState, levelState, restoreLevel } from './world/grid/level-state.ts';
export { TurnOrder } from './world/grid/turn-order.ts';
export type { CellQuery } from './world/level/cell-search.ts';
export { defineLegend, type Kind, type Legend, lookOf } from './world/level/legend.ts';
export {
  Level,
  type LevelOptions,
  type LevelPicture,
} from './world/level/level.ts';
export type { CellChange, KindName, LevelCell } from './world/level/level-cell.ts';
export type { BumpEvent, LevelEvents, TriggerEvent, TriggerOptions } from './world/level/level-events.ts';
export type { MapData, MapObject, MapProperties } from './world/level/map-data.ts';
export { Light, type LightOptions } from './world/light/light.ts';
export { Lighting, type LightingOptions } from './world/light/lighting.ts';
export { drawLooks } from './world/looks/draw-looks.ts';
export type { LookRule } from './world/looks/look-rule.ts';
export type { Material, ThemeColors } from './world/looks/materials.ts';
export { type ThemeName, withTheme } from './world/looks/themes.ts';
export { DistanceMap, type DistanceMapOptions } from './world/paths/distance-map.ts';
export type { MoveOptions } from './world/paths/moves.ts';
export type { PathOptions } from './world/paths/paths.ts';
export type { Side } from './world/physics/grid.ts';
export type { HitBox, HitBoxes } from './world/physics/hits/hit-boxes.ts';
export type { SightOptions } from './world/sight/field-of-view.ts';
export { Fog, type FogOptions } from './world/sight/fog.ts';
