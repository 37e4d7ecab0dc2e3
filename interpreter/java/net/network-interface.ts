/** `NetworkInterface`. Node lists only the interfaces that are up and have an address. */
import { type NetworkInterfaceInfo, networkInterfaces } from 'node:os';
import { byteArray, implement, JavaObject, overloaded, provide, stringHashCode, type Value } from '../../values';
import { Enumeration, iteratorOver } from '../util/collections/iterators';
import { streamOf } from '../util/stream/stream';
import { type InetAddress, parseAddress } from './inet-address';

class NetworkInterface extends JavaObject {
  static {
    implement(this, 'java.net.NetworkInterface');
  }

  constructor(
    readonly name: string,
    readonly assigned: readonly NetworkInterfaceInfo[],
  ) {
    super();
  }

  get addresses(): InetAddress[] {
    return this.assigned.map(({ address }) => parseAddress(address));
  }

  override equals(other: Value): boolean {
    return other instanceof NetworkInterface && other.name === this.name;
  }

  override hashCode(): number {
    return stringHashCode(this.name);
  }

  override toString(): string {
    return `name:${this.name} (${this.name})`;
  }
}

const allInterfaces = (): NetworkInterface[] =>
  Object.entries(networkInterfaces()).map(([name, assigned = []]) => new NetworkInterface(name, assigned));

provide('NetworkInterface', () => ({
  staticMethods: {
    'getNetworkInterfaces()': () => new Enumeration(iteratorOver(allInterfaces())),
    'networkInterfaces()': () => streamOf(allInterfaces()),
    'getByName(String)': (wanted: string) => allInterfaces().find(({ name }) => name === wanted),
    'getByInetAddress(InetAddress)': (wanted: InetAddress) =>
      allInterfaces().find(({ addresses }) => addresses.some((address) => address.equals(wanted))),
  },
  methods: {
    ...overloaded(['getName()', 'getDisplayName()'], ({ name }: NetworkInterface) => name),
    'getInetAddresses()': ({ addresses }: NetworkInterface) => new Enumeration(iteratorOver(addresses)),
    'inetAddresses()': ({ addresses }: NetworkInterface) => streamOf(addresses),
    'getHardwareAddress()': ({ assigned: [{ mac }] }: NetworkInterface) =>
      /^[0:]+$/.test(mac) ? null : byteArray(Buffer.from(mac.replaceAll(':', ''), 'hex')),
    'isLoopback()': ({ assigned: [{ internal }] }: NetworkInterface) => internal,
    'isUp()': () => true,
    'isVirtual()': ({ name }: NetworkInterface) => name.includes(':'),
  },
}));
