import { row } from "./messages.ts";

/** A row of the archive, at a time in milliseconds. */
export function archiveRow(rid, at, category, title, data) {
  const [day, time] = row(at).alertDate.split(" ");
  const date = day.split("-").reverse().join(".");
  return { data, date, time, dateTime: `${day}T${time.slice(0, 5)}:00`, category, category_Desc: title, rid };
}

/**
 * A stand-in for the archive, for `feed.archive`. `rows` are newest first. As with the real one, a page has 200 rows,
 * pages overlap, the last page has a cursor too, and anything but a browser is refused. `queries` fills as it is asked.
 */
export function pagedArchive(rows) {
  const serve = (request, response) => {
    const query = Object.fromEntries(new URL(request.url, "http://127.0.0.1").searchParams);
    serve.queries.push(query);
    if (!/AppleWebKit.*Chrome.*Safari/.test(request.headers["user-agent"])) return response.writeHead(403).end();
    if (request.url.length > 2048) return response.writeHead(414).end();
    const wanted = query.cities ? rows.filter(({ data }) => query.cities.split("|").includes(data)) : rows;
    const isCursor = ({ dateTime, category_Desc, data }) =>
      dateTime === query.lastCreatedOn && category_Desc === query.lastTitle && data === query.lastCityName;
    const start = query.lastCreatedOn ? wanted.findIndex(isCursor) : 0;
    if (start < 0) return response.writeHead(400).end();
    const page = wanted.slice(start, start + 200);
    const days = [...new Set(page.map(({ date }) => date))];
    const alarmsGroupedByDate = days.map((key) => ({ key, value: page.filter(({ date }) => date === key) }));
    response.end(JSON.stringify({ lastRetrievedAlarm: page.at(-1), alarmsGroupedByDate }));
  };
  serve.queries = [];
  return serve;
}
