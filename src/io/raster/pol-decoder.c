#include "io/raster/pol-decoder.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

/* A vector's two files are open at once. */
#define MAX_IDLE 2

struct _PolDecoder {
  int socket;
  pid_t child; /* 0 in the child itself */
  gboolean has_failed;
  GCancellable *cancellable;
};

typedef union {
  struct cmsghdr header;
  char bytes[CMSG_SPACE(sizeof(int))];
} Envelope;

static int nursery = -1; /* the socket to the children's parent */
static int patience_ms;
static GMutex lock; /* over the next */
static GQueue idle;

/* Sends the descriptor @fd over @socket, or receives it if it is −1. */
static gboolean
pass_descriptor(int socket, int *fd)
{
  Envelope envelope = {
      {.cmsg_len = CMSG_LEN(sizeof *fd), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS}};
  struct msghdr message = {.msg_iov = &(struct iovec){&(char){0}, 1},
                           .msg_iovlen = 1,
                           .msg_control = &envelope,
                           .msg_controllen = sizeof envelope};
  ssize_t n;

  memcpy(CMSG_DATA(&envelope.header), fd, sizeof *fd);
  do
    n = *fd < 0 ? recvmsg(socket, &message, 0) : sendmsg(socket, &message, MSG_NOSIGNAL);
  while (n < 0 && errno == EINTR);
  memcpy(fd, CMSG_DATA(&envelope.header), sizeof *fd);
  return n == 1;
}

G_NORETURN static void
run_child(int socket, PolServeFunc serve)
{
  PolDecoder decoder = {socket};
  pid_t own = getpid();

  prctl(PR_SET_PDEATHSIG, SIGKILL);
  setrlimit(RLIMIT_CORE, &(struct rlimit){0});
  if (pol_decoder_send(&decoder, &own, sizeof own))
    serve(&decoder);
  _exit(0);
}

/* Forks a child for each socket that it is sent, and ends when the program does. */
G_NORETURN static void
run_nursery(int socket, PolServeFunc serve)
{
  int nothing = open("/dev/null", O_RDWR);

  dup2(nothing, STDIN_FILENO);
  dup2(nothing, STDOUT_FILENO);
  signal(SIGCHLD, SIG_IGN);
  for (int fd = -1; pass_descriptor(socket, &fd); fd = -1) {
    if (fork() == 0) {
      close(socket);
      run_child(fd, serve);
    }
    close(fd);
  }
  _exit(0);
}

void
pol_decoders_start(PolServeFunc serve, int patience_s)
{
  int ends[2];

  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0)
    return;
  if (fork() == 0) {
    close(ends[0]);
    run_nursery(ends[1], serve);
  }
  close(ends[1]);
  nursery = ends[0];
  patience_ms = patience_s * 1000;
}

static void
decoder_free(PolDecoder *decoder)
{
  /* Once its end has closed, its number may be another process's. */
  struct pollfd state = {decoder->socket};

  if (decoder->child > 0 && poll(&state, 1, 0) == 0)
    kill(decoder->child, SIGKILL);
  close(decoder->socket);
  g_free(decoder);
}

static PolDecoder *
decoder_new(void)
{
  PolDecoder *decoder;
  int ends[2];
  pid_t child;

  if (nursery < 0 || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
    return NULL;
  decoder = g_memdup2(&(PolDecoder){ends[0], -1}, sizeof *decoder);
  pass_descriptor(nursery, &ends[1]);
  close(ends[1]);
  if (!pol_decoder_receive(decoder, &child, sizeof child)) {
    decoder_free(decoder);
    return NULL;
  }
  decoder->child = child;
  return decoder;
}

/* NULL if there is none. One that has died while idle is not held against the next file. */
static PolDecoder *
take_idle(void)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
  PolDecoder *decoder;

  while ((decoder = g_queue_pop_head(&idle)) != NULL &&
         poll(&(struct pollfd){decoder->socket, POLLIN}, 1, 0) != 0)
    decoder_free(decoder);
  return decoder;
}

PolDecoder *
pol_decoder_take(GCancellable *cancellable)
{
  PolDecoder *decoder = take_idle();

  decoder = decoder != NULL ? decoder : decoder_new();
  if (decoder != NULL)
    g_set_object(&decoder->cancellable, cancellable);
  return decoder;
}

void
pol_decoder_release(PolDecoder *decoder)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

  g_clear_object(&decoder->cancellable);
  if (decoder->has_failed || idle.length == MAX_IDLE)
    decoder_free(decoder);
  else
    g_queue_push_head(&idle, decoder);
}

void
pol_decoder_fail(PolDecoder *decoder)
{
  decoder->has_failed = TRUE;
}

gboolean
pol_decoder_send(PolDecoder *decoder, const void *data, gsize size)
{
  for (gsize done = 0; done < size && !decoder->has_failed;) {
    ssize_t n = send(decoder->socket, (const char *)data + done, size - done, MSG_NOSIGNAL);

    decoder->has_failed = n < 0 && errno != EINTR;
    done += MAX(n, 0);
  }
  return !decoder->has_failed;
}

/* A child waits for its next task for ever. */
static gboolean
await(const PolDecoder *decoder)
{
  GPollFD fds[2] = {{decoder->socket, G_IO_IN}};
  gboolean may_cancel = g_cancellable_make_pollfd(decoder->cancellable, &fds[1]);
  int n;

  do
    n = g_poll(fds, 1 + may_cancel, decoder->child != 0 ? patience_ms : -1);
  while (n < 0 && errno == EINTR);
  if (may_cancel)
    g_cancellable_release_fd(decoder->cancellable);
  return n > 0 && fds[0].revents != 0;
}

gboolean
pol_decoder_receive(PolDecoder *decoder, void *data, gsize size)
{
  for (gsize done = 0; done < size && !decoder->has_failed;) {
    ssize_t n = recv(decoder->socket, (char *)data + done, size - done, MSG_DONTWAIT);

    decoder->has_failed = n == 0 || (n < 0 && (errno != EAGAIN || !await(decoder)));
    done += MAX(n, 0);
  }
  return !decoder->has_failed;
}
