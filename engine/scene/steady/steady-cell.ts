/** In cells a step. Less than this is the error of adding, and no movement. */
export const STILL = 1e-9;
/** The gap to the leader is drawn anew only when it is out by this much, so that it never flickers. */
const SLACK = 0.75;
const MOST_ERROR = 2;

/**
 * Rounds one coordinate of something that moves along with a leader: a camera with its target, a rider with its platform.
 * Rounded apart, the two change cells in different frames, and the gap between them shakes. Here neither the cell nor
 * the gap ever changes against the way in which it really does.
 */
export class SteadyCell {
  cell = 0;
  value = Number.NaN;
  leader = 0;
  leaderCell = 0;

  reset(value: number, leader: number, leaderCell: number, cell = Math.round(value)): void {
    this.cell = cell;
    this.value = value;
    this.leader = leader;
    this.leaderCell = leaderCell;
  }

  /** `leaderCell` is where the leader is drawn, which may be at half a row. */
  follow(value: number, leader: number, leaderCell: number): void {
    const move = value - this.value;
    const drift = leader - this.leader - move;
    const leaderHop = leaderCell - this.leaderCell;
    let hop = Math.round(value) - this.cell;
    if (Math.abs(drift) < Math.abs(move) - STILL) {
      const error = value - leader - (this.cell - this.leaderCell);
      hop = Math.abs(error) > SLACK ? Math.round(leaderHop + error) : Math.trunc(leaderHop);
    }
    if (drift > STILL) hop = Math.min(hop, Math.floor(leaderHop));
    else hop = drift < -STILL ? Math.max(hop, Math.ceil(leaderHop)) : Math.trunc(leaderHop);
    if (move >= -STILL) hop = Math.max(hop, 0);
    if (move <= STILL) hop = Math.min(hop, 0);
    const cell = this.cell + hop;
    this.reset(value, leader, leaderCell, Math.abs(cell - value) < MOST_ERROR ? cell : undefined);
  }
}
