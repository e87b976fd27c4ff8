
<?xml version="1.0" encoding="UTF-8"?>
<rss version=2.0>
  <channel>
    <title>Caf&eacute; news</title>
    <item>
      <title>Fish & chips &mdash; back on Fridays &#55357;&#56832;</title>
      <dc:creator>the kitchen</dc:creator>
      <link>https://example.com/news?id=1&ref=rss</link>
    </item>
  </channel>
</rss>
