// Reads text/event-stream as the HTML standard tells a browser to.

/** The complete events in a text. Each has the fields that it was sent with. */
export function eventsIn(text) {
  const events = [];
  let event = {};
  for (const line of text.split(/\r\n|\r|\n/).slice(0, -1)) {
    const [, name, value] = /^([^:]*):? ?([^]*)$/.exec(line);
    if (name === 'data' && 'data' in event) event.data += `\n${value}`;
    else if (name) event[name] = value;
    if (line) continue;
    if ('data' in event) events.push(event);
    event = {};
  }
  return events;
}
