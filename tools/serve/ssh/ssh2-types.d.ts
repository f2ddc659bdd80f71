declare module 'ssh2/lib/protocol/utils.js' {
  const packets: { sendPacket(protocol: object, packet: Buffer, bypassQueue: boolean): boolean };
  export default packets;
}
