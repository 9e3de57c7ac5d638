# Not build.yml: the Supervisor would take a file of that name for the add-on's own.
name: Publish

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  image:
    needs: test
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 20
    permissions:
      contents: read
      packages: write
    strategy:
      matrix:
        include:
          - arch: amd64
            runner: ubuntu-24.04
          - arch: aarch64
            runner: ubuntu-24.04-arm
    env:
      ARCH: ${{ matrix.arch }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Name the image as the Supervisor will
        run: scripts/image-name "$GITHUB_REF_NAME" "$ARCH" >"$RUNNER_TEMP/image"
      - name: Build
        run: |
          docker build --pull --tag "$(cat "$RUNNER_TEMP/image")" \
            --build-arg "BUILD_VERSION=${GITHUB_REF_NAME#v}" --build-arg "BUILD_ARCH=$ARCH" \
            --label "org.opencontainers.image.source=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY" .
      - name: Check that it starts
        run: docker run --rm --network none "$(cat "$RUNNER_TEMP/image")" areas Holon
      - name: Push
        env:
          TOKEN: ${{ secrets.GITHUB_TOKEN }}
        run: |
          image=$(cat "$RUNNER_TEMP/image")
          docker login "${image%%/*}" --username "$GITHUB_ACTOR" --password-stdin <<<"$TOKEN"
          docker push "$image"
