<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE movies SYSTEM "movies.dtd">
<movies>
  <movie id="m1" year="1927" picture="monochrome">
    <title>Metropolis</title>
    <director>Fritz Lang</director>
    <minutes>153</minutes>
  </movie>
  <movie id="m2" year="1954" picture="monochrome">
    <title>Seven Samurai</title>
    <director>Akira Kurosawa</director>
    <minutes>207</minutes>
  </movie>
  <movie id="m3" year="1958">
    <title>Vertigo</title>
    <director>Alfred Hitchcock</director>
    <minutes>128</minutes>
  </movie>
</movies>
