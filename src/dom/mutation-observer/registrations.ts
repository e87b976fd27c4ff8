// DOM §4.3: which observers hear of a change, and when they are told.
import { reportException } from "../events/listeners.js";
import type { Node } from "../node.js";
import { type Mutation, MutationRecord } from "./record.js";

/** The options of `observe`, with their defaults. */
export interface Interest {
  readonly childList: boolean;
  readonly attributes: boolean;
  readonly characterData: boolean;
  readonly subtree: boolean;
  readonly attributeOldValue: boolean;
  readonly characterDataOldValue: boolean;
  readonly attributeFilter: readonly string[] | undefined;
}

/** The state behind a `MutationObserver`. It counts instead of listing its nodes, so that it keeps none alive. */
export class Subscriber {
  records: MutationRecord[] = [];
  disconnections = 0;
  deliveries = 0;

  constructor(readonly deliver: (records: MutationRecord[]) => void) {}
}

/** A "registered observer". It is over once the subscriber's counts have moved on. */
interface Registration {
  readonly subscriber: Subscriber;
  readonly interest: Interest;
  readonly disconnections: number;
  /** For a "transient" one, which follows a removed subtree until the next delivery. */
  readonly transient?: { readonly source: Registration; readonly deliveries: number };
  isReplaced?: true;
}

const registrations = new WeakMap<Node, Registration[]>();
const pending = new Set<Subscriber>();

function isInForce({ subscriber, disconnections, transient, isReplaced }: Registration): boolean {
  if (isReplaced || disconnections !== subscriber.disconnections) return false;
  return transient === undefined || (transient.deliveries === subscriber.deliveries && !transient.source.isReplaced);
}

function registrationsOf(node: Node): readonly Registration[] {
  const known = registrations.get(node) ?? [];
  if (known.every(isInForce)) return known;
  registrations.set(node, known.filter(isInForce));
  return registrationsOf(node);
}

/** observe() steps 7 and 8 */
export function register(node: Node, subscriber: Subscriber, interest: Interest): void {
  const known = registrationsOf(node);
  const added = { subscriber, interest, disconnections: subscriber.disconnections };
  const index = known.findIndex((other) => other.subscriber === subscriber && other.transient === undefined);
  if (index >= 0) known[index].isReplaced = true;
  registrations.set(node, index < 0 ? [...known, added] : known.with(index, added));
}

/** "Notify mutation observers" */
function notify(): void {
  const subscribers = [...pending];
  pending.clear();
  for (const subscriber of subscribers) {
    const { records } = subscriber;
    subscriber.records = [];
    subscriber.deliveries++;
    try {
      if (records.length > 0) subscriber.deliver(records);
    } catch (error) {
      reportException(error);
    }
  }
}

function notifySoon(subscriber: Subscriber): void {
  if (pending.size === 0) Promise.resolve().then(notify);
  pending.add(subscriber);
}

/** "Remove" step 15. `ancestors` are those that the node is about to lose. */
export function followRemoval(node: Node, ancestors: readonly Node[]): void {
  const followers = new Map<Registration, Registration>();
  for (const registration of ancestors.flatMap(registrationsOf)) {
    const { subscriber, interest, transient } = registration;
    if (!interest.subtree) continue;
    const source = transient?.source ?? registration;
    followers.set(source, { ...registration, transient: { source, deliveries: subscriber.deliveries } });
    notifySoon(subscriber);
  }
  if (followers.size === 0) return;
  const others = registrationsOf(node).filter(({ transient }) => !transient || !followers.has(transient.source));
  registrations.set(node, [...others, ...followers.values()]);
}

function wants(interest: Interest, { type, name, namespace }: Mutation): boolean {
  const filter = type === "attributes" ? interest.attributeFilter : undefined;
  return interest[type] && (filter === undefined || (namespace === null && filter.includes(name as string)));
}

/** "Queue a mutation record". `ancestors` are the target and those above it. */
export function queueRecord(mutation: Mutation, ancestors: readonly Node[], oldValue: string | null = null): void {
  /** For each, whether it wants the old value. */
  const interested = new Map<Subscriber, boolean>();
  for (const node of ancestors) {
    for (const { subscriber, interest } of registrationsOf(node)) {
      if ((node !== mutation.target && !interest.subtree) || !wants(interest, mutation)) continue;
      const wantsOld = mutation.type === "attributes" ? interest.attributeOldValue : interest.characterDataOldValue;
      interested.set(subscriber, wantsOld || interested.get(subscriber) === true);
    }
  }
  for (const [subscriber, wantsOld] of interested) {
    subscriber.records.push(new MutationRecord(mutation, wantsOld ? oldValue : null));
    notifySoon(subscriber);
  }
}
