/** Text that needs clusters, or that terminals disagree about, and the cells that it takes. */
export const SAMPLES: [string, number][] = (
  [
    ['สวัสดี', 4],
    ['น้ำดื่ม', 4],
    ['नमस्ते', 4],
    ['हिन्दी', 5],
    ['தமிழ்', 4],
    ['كَتَبَ', 3],
    ['שָׁלוֹם', 4],
    ['Ọ̀yọ́', 3],
    ['👍🏽', 2],
    ['☝🏽', 2],
    ['❤️', 2],
    ['1️⃣', 2],
    ['👩‍🚀', 2],
    ['👨‍👩‍👧', 2],
    ['🏳️‍🌈', 2],
    ['🇩🇪🇫🇷', 4],
    ['☰䷀', 4],
  ] as const
).map(([text, width]) => [text.normalize(), width]);
