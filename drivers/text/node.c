// SPDX-License-Identifier: GPL-2.0-only
/* The /dev/lcd node: its name, and files that can outlive the panel. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "../core/panel.h"
#include "node.h"

#define MAX_NODES		64

/**
 * struct lcd_node - one /dev/lcdN
 * @misc: its device
 * @claim: its link in /sys/kernel, which ends in the node's name
 * @ref: held by the bound driver and by each open file
 * @openers: the number of open files
 * @write_lock: keeps other writes out of a write, however long; protects @piece
 * @writable: woken when @write_lock is given up
 * @text_lock: protects @text. It is held for one piece at most, so that a close
 *	or an unbind never waits for a whole write, nor for its page faults.
 * @text: NULL after an unbind
 * @piece: as much input as is applied at once. It is copied here outside the
 *	panel's lock, as it may be a mapping of the same panel's framebuffer.
 */
struct lcd_node {
	struct miscdevice misc;
	char claim[sizeof("gpiolcd-lcd") + 10];
	struct kref ref;
	atomic_t openers;
	struct mutex write_lock; /* see above */
	wait_queue_head_t writable;
	struct mutex text_lock; /* see above */
	struct gpiolcd_text *text;
	u8 piece[SZ_4K];
};

static struct lcd_node *lcd_node_of(struct file *file)
{
	return container_of(file->private_data, struct lcd_node, misc);
}

static void lcd_node_free(struct kref *ref)
{
	kfree(container_of(ref, struct lcd_node, ref));
}

/* The misc core serialises opens with each other and with misc_deregister(). */
static int lcd_node_open(struct inode *inode, struct file *file)
{
	struct lcd_node *node = lcd_node_of(file);

	if (node->text->screen.config.charlcd) {
		if (atomic_read(&node->openers))
			return -EBUSY;
		if (file->f_mode & FMODE_READ)
			return -EPERM;
	}

	atomic_inc(&node->openers);
	kref_get(&node->ref);
	gpiolcd_text_opened(node->text);

	return nonseekable_open(inode, file);
}

static int lcd_node_release(struct inode *inode, struct file *file)
{
	struct lcd_node *node = lcd_node_of(file);

	scoped_guard(mutex, &node->text_lock) {
		if (node->text)
			gpiolcd_text_closed(node->text);
	}
	atomic_dec(&node->openers);
	kref_put(&node->ref, lcd_node_free);

	return 0;
}

static int lcd_node_apply_piece(struct lcd_node *node, size_t count, bool last)
{
	guard(mutex)(&node->text_lock);

	if (!node->text)
		return -ENODEV;

	return gpiolcd_text_write(node->text, node->piece, count, last);
}

/* A signal or a bad address ends the write early, and what came before is shown. */
static ssize_t lcd_node_write_pieces(struct lcd_node *node, struct iov_iter *from, bool one_piece)
{
	size_t count, done = 0;
	bool last;
	int ret;

	if (!iov_iter_count(from))
		return READ_ONCE(node->text) ? 0 : -ENODEV;

	do {
		cond_resched();
		count = copy_from_iter(node->piece, sizeof(node->piece), from);
		done += count;
		last = count < sizeof(node->piece) || !iov_iter_count(from) || one_piece ||
		       signal_pending(current);
		ret = lcd_node_apply_piece(node, count, last);
		if (ret)
			return ret;
	} while (!last);

	return done ? (ssize_t)done : -EFAULT;
}

static ssize_t lcd_node_write(struct kiocb *iocb, struct iov_iter *from)
{
	struct lcd_node *node = lcd_node_of(iocb->ki_filp);
	bool nonblocking = iocb->ki_filp->f_flags & O_NONBLOCK;
	ssize_t ret;

	if (nonblocking) {
		if (!mutex_trylock(&node->write_lock))
			return -EAGAIN;
	} else if (mutex_lock_interruptible(&node->write_lock)) {
		return -ERESTARTSYS;
	}
	ret = lcd_node_write_pieces(node, from, nonblocking);
	mutex_unlock(&node->write_lock);
	wake_up_interruptible(&node->writable);

	return ret;
}

static int lcd_node_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct lcd_node *node = lcd_node_of(file);

	guard(mutex)(&node->text_lock);

	return node->text ? gpiolcd_text_sync(node->text) : -ENODEV;
}

static __poll_t lcd_node_poll(struct file *file, poll_table *wait)
{
	struct lcd_node *node = lcd_node_of(file);

	poll_wait(file, &node->writable, wait);
	if (!READ_ONCE(node->text))
		return EPOLLERR | EPOLLHUP;

	return mutex_is_locked(&node->write_lock) ? 0 : EPOLLOUT | EPOLLWRNORM;
}

static const struct file_operations lcd_node_fops = {
	.owner = THIS_MODULE,
	.open = lcd_node_open,
	.release = lcd_node_release,
	.write_iter = lcd_node_write,
	.fsync = lcd_node_fsync,
	.poll = lcd_node_poll,
};

/*
 * misc_register() dumps the stack on a duplicate name, and the drivers that
 * offer these nodes share no module. So a name is claimed first by making a
 * link, which is atomic and fails quietly. The first name also has a fixed
 * minor, which settles it with the kernel's charlcd.
 *
 * Returns -EBUSY or -EEXIST if the number is taken.
 */
static int lcd_node_take_number(struct lcd_node *node, unsigned int number)
{
	int ret;

	snprintf(node->claim, sizeof(node->claim), number ? "gpiolcd-lcd%u" : "gpiolcd-lcd",
		 number);
	ret = sysfs_create_link_nowarn(kernel_kobj, &node->misc.parent->kobj, node->claim);
	if (ret)
		return ret;

	node->misc.name = node->claim + strlen("gpiolcd-");
	node->misc.minor = number ? MISC_DYNAMIC_MINOR : LCD_MINOR;
	ret = misc_register(&node->misc);
	if (ret)
		sysfs_remove_link(kernel_kobj, node->claim);

	return ret;
}

static void lcd_node_unregister(void *data)
{
	struct lcd_node *node = data;

	misc_deregister(&node->misc);
	sysfs_remove_link(kernel_kobj, node->claim);
	scoped_guard(mutex, &node->text_lock)
		WRITE_ONCE(node->text, NULL);
	wake_up_interruptible(&node->writable);
	kref_put(&node->ref, lcd_node_free);
}

int gpiolcd_node_register(struct gpiolcd_text *text)
{
	struct device *dev = text->panel->dev;
	struct lcd_node *node;
	unsigned int number = 0;
	int ret;

	ret = gpiolcd_text_start(text);
	if (ret)
		return ret;

	node = kzalloc(sizeof(*node), GFP_KERNEL);
	if (!node)
		return -ENOMEM;

	kref_init(&node->ref);
	mutex_init(&node->write_lock);
	init_waitqueue_head(&node->writable);
	mutex_init(&node->text_lock);
	node->text = text;
	node->misc.fops = &lcd_node_fops;
	node->misc.parent = dev;

	do {
		ret = lcd_node_take_number(node, number);
	} while ((ret == -EBUSY || ret == -EEXIST) && ++number < MAX_NODES);
	if (ret) {
		kfree(node);
		return dev_err_probe(dev, ret, "cannot register a /dev/lcd node\n");
	}

	dev_info(dev, "%ux%u characters on /dev/%s\n", text->screen.config.columns,
		 text->screen.config.rows, node->misc.name);

	return devm_add_action_or_reset(dev, lcd_node_unregister, node);
}
