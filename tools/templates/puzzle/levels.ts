import { defineLegend } from 'nuru-engine';

/** The characters that crate puzzles are usually written in, so a level from elsewhere can be pasted in. */
export const legend = defineLegend({
  wall: { value: 1, char: '#', solid: true },
  goal: { value: 2, char: '.' },
  crate: { value: 3, char: '$', spawn: true },
  crateOnGoal: { value: 4, char: '*', look: { glyph: '.' } },
  hero: { value: 5, char: '@', spawn: true },
  heroOnGoal: { value: 6, char: '+', look: { glyph: '.' } },
});

export const LEVELS: Record<string, string> = {
  'First push': `
#######
#     #
#@ $ .#
#     #
#######`,

  'Round the back': `
 ######
##    #
#  $# ##
# .@$ .#
#   #  #
########`,

  'The pillar': `
########
#  .   #
# $ $  #
#. ## .#
#   $  #
## @ ###
 #####`,

  'Two rooms': `
##########
#   ##   #
# $    $ #
#.. ## $@#
#.  ##   #
##########`,

  'Last in, first out': `
  #######
###  #  #
#  $    #
# #.*.$ #
#  $ # ##
### .@ #
  ######`,
};
