/** Sprites stand on the middle of their last row. */
const cast = <Name extends string, const Clips>(name: Name, clips: Clips) =>
  ({ file: `../assets/cast/${name}.dur`, anchor: 'bottom', clips }) as const;

export const assets = {
  shingle: '../assets/scenery/shingle.nui',
  harbour: '../assets/scenery/harbour.nui',
  grotto: '../assets/scenery/grotto.nui',
  deep: '../assets/scenery/deep.nui',
  works: '../assets/scenery/works.nui',
  stair: '../assets/scenery/stair.nui',
  headland: '../assets/scenery/headland.nui',

  shore: '../assets/scenery/shore.nup',
  shore16: '../assets/scenery/shore16.nup',
  caves: '../assets/scenery/caves.nup',
  caves16: '../assets/scenery/caves16.nup',
  tower: '../assets/scenery/tower.nup',
  tower16: '../assets/scenery/tower16.nup',
  cast: '../assets/cast/cast.nup',

  sky: '../assets/scenery/sky.nui',
  isles: '../assets/scenery/isles.nui',
  stacks: '../assets/scenery/stacks.nui',
  cavernFar: '../assets/scenery/cavern-far.nui',
  cavernNear: '../assets/scenery/cavern-near.nui',
  lighthouse: { file: '../assets/scenery/lighthouse.nui', anchor: 'bottom' },

  logo: '../assets/cast/logo.dur',
  keeper: cast('keeper', { idle: '0-1', run: '2-5', jump: '6', fall: '7-8', climb: '9-10' }),
  lantern: cast('lantern', { idle: '0-1', hooded: '2' }),
  crab: cast('crab', { idle: '0-1' }),
  moth: cast('moth', { fly: '0-1', idle: '2' }),
  gloom: cast('gloom', { drift: '0-1', idle: '2' }),
  gull: cast('gull', { idle: '0-3' }),
  brazier: cast('brazier', { idle: '0', lit: '1-3' }),
  lever: cast('lever', { idle: '0', pulled: '1' }),
  sign: cast('sign', { idle: '0' }),
  spring: cast('spring', { idle: '0', bounce: { frames: [1, 2, 3, 0], mode: 'once' } }),
  pearl: cast('pearl', { idle: '0-2' }),
  lamp: cast('lamp', { idle: '0', lit: '1-2' }),
  boat: cast('boat', { idle: '0-1' }),
} as const;

/** The levels, in the order of the journey. */
export const CHAPTERS = ['shingle', 'harbour', 'grotto', 'deep', 'works', 'stair'] as const;
