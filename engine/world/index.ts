// What the tools may use of this folder.

export { REFRESH } from './internal.ts';
export { type Legend, namesByValue } from './level/legend.ts';
export { LEGEND_VERSION, legendFrom, parseLegend, readLegend } from './level/legend-file.ts';
export { Level } from './level/level.ts';
export { legendPathFor, loadLegend } from './level/load-legend.ts';
export { isMapData, MAP_DATA_TYPE, MAP_DATA_VERSION, mapDataPathFor } from './level/map-data.ts';
export { hasRules } from './looks/compile-rules.ts';
export { drawLooks } from './looks/draw-looks.ts';
export { redrawEdits, redrawPlainCells, undrawCell } from './looks/edit-looks.ts';
export { namesTileFiles, withLoadedTiles } from './looks/load-tiles.ts';
export { LookPainter } from './looks/look-painter.ts';
export { type ThemeName, themeNames, withTheme } from './looks/themes.ts';
export { mapChars } from './map/map-chars.ts';
export { noteStart, runsOf } from './map/map-notes.ts';
export { buildLevel, redrawLevel } from './map/text-map.ts';
export { groupsWithChannels } from './map/touching.ts';
